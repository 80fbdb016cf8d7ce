skip: सामग्री पर जाएँ
menu: मेन्यू
archive: संग्रह
tags: टैग
categories: श्रेणियाँ
tag: टैग
category: श्रेणी
notes: नोट्स
series: शृंखला
pinned: पिन किया गया
scheme: हल्का या गहरा
feed: फ़ीड
subscribe: सदस्यता लें
subscribeText: कोई पता अपने फ़ीड रीडर में कॉपी करें, नए लेख आप तक पहुँचते रहेंगे। यहाँ खाते की ज़रूरत नहीं है।
newsletter: नई पोस्ट ईमेल से पाएँ।
email: आपका ईमेल पता
contents: विषय-सूची
readMore: आगे पढ़ें
readingTime: "{n} मिनट में पढ़ें"
postCount: "{n} लेख"
updated: "अपडेट:"
previous: पिछला
next: अगला
morePosts: और लेख
related: संबंधित लेख
backlinks: यहाँ लिंक करने वाले पृष्ठ
comments: टिप्पणियाँ
replyOn: "{n} पर जवाब दें"
likes: "पसंद: {n}"
reposts: "रीपोस्ट: {n}"
links: कड़ियाँ
source: "स्रोत:"
via: "माध्यम:"
blogroll: पसंदीदा ब्लॉग
search: खोजें
searchFound: "{n} परिणाम"
searchNone: कुछ नहीं मिला।
searchFailed: खोज लोड नहीं हो सकी। पेज फिर से लोड करें।
searchMore: और परिणाम
searchNeedsScript: खोज के लिए JavaScript ज़रूरी है।
newer: नए
older: पुराने
pagination: पृष्ठ
pageNumber: पृष्ठ {n}
noPosts: यहाँ अभी कुछ नहीं है।
notFound: पृष्ठ नहीं मिला
notFoundText: इस पते पर कुछ नहीं है। सभी लेख संग्रह में हैं।
moved: इस पृष्ठ का पता बदल गया है।
draft: मसौदा
scheduled: निर्धारित
footnotes: पाद-टिप्पणियाँ
backToText: पाठ पर लौटें
sectionLink: इस भाग का लिंक
copy: कॉपी करें
copied: कॉपी हो गया
enlarge: बड़ा करें
close: बंद करें
playOn: "{n} पर चलाएँ"
diagram: आरेख
diagramText: पाठ के रूप में आरेख
details: विवरण
note: ध्यान दें
tip: सुझाव
important: महत्वपूर्ण
warning: चेतावनी
caution: सावधान
languages: भाषाएँ
translations: "अन्य भाषाओं में:"
quotes: “ ” ‘ ’
