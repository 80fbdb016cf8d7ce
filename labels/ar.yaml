skip: انتقل إلى المحتوى
menu: القائمة
archive: الأرشيف
tags: الوسوم
categories: التصنيفات
tag: وسم
category: تصنيف
notes: ملاحظات
series: سلسلة
pinned: مثبّتة
scheme: فاتح أو داكن
feed: الخلاصة
subscribe: الاشتراك
subscribeText: انسخ عنوانًا إلى قارئ الخلاصات لتصلك التدوينات الجديدة. لا حاجة إلى حساب هنا.
newsletter: تصلك التدوينات الجديدة بالبريد الإلكتروني.
email: بريدك الإلكتروني
contents: المحتويات
readMore: تابع القراءة
readingTime:
  zero: "{n} دقيقة للقراءة"
  one: دقيقة واحدة للقراءة
  two: دقيقتان للقراءة
  few: "{n} دقائق للقراءة"
  many: "{n} دقيقة للقراءة"
  other: "{n} دقيقة للقراءة"
postCount:
  zero: لا تدوينات
  one: تدوينة واحدة
  two: تدوينتان
  few: "{n} تدوينات"
  many: "{n} تدوينة"
  other: "{n} تدوينة"
updated: آخر تحديث
previous: السابق
next: التالي
morePosts: تدوينات أخرى
related: تدوينات ذات صلة
backlinks: صفحات تشير إلى هنا
comments: التعليقات
replyOn: اكتب ردًا على {n}
likes: "الإعجابات: {n}"
reposts: "إعادات النشر: {n}"
links: روابط
source: "المصدر:"
via: عبر
blogroll: مدونات أتابعها
search: بحث
searchFound:
  zero: لا نتائج
  one: نتيجة واحدة
  two: نتيجتان
  few: "{n} نتائج"
  many: "{n} نتيجة"
  other: "{n} نتيجة"
searchNone: لم يُعثر على شيء.
searchFailed: تعذّر تحميل البحث. أعد تحميل الصفحة للمحاولة مجددًا.
searchMore: مزيد من النتائج
searchNeedsScript: يحتاج البحث إلى JavaScript.
newer: الأحدث
older: الأقدم
pagination: الصفحات
pageNumber: الصفحة {n}
noPosts: لا شيء هنا بعد.
notFound: الصفحة غير موجودة
notFoundText: لا يوجد شيء في هذا العنوان. تجد كل التدوينات في الأرشيف.
moved: نُقلت هذه الصفحة.
draft: مسودة
scheduled: مجدولة
footnotes: الحواشي
backToText: العودة إلى النص
sectionLink: رابط هذا القسم
copy: نسخ
copied: تم النسخ
enlarge: تكبير
close: إغلاق
playOn: شاهد على {n}
diagram: مخطط
diagramText: المخطط نصًا
details: التفاصيل
note: ملاحظة
tip: نصيحة
important: مهم
warning: تحذير
caution: تنبيه
languages: اللغات
translations: "بلغات أخرى:"
quotes: « » ” “
