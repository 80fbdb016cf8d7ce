skip: דילוג לתוכן
menu: תפריט
archive: ארכיון
tags: תגיות
categories: קטגוריות
tag: תגית
category: קטגוריה
notes: פתקים
series: סדרה
pinned: נעוץ
scheme: בהיר או כהה
feed: פיד
subscribe: הרשמה לעדכונים
subscribeText: העתיקו כתובת לקורא הפידים שלכם, ופוסטים חדשים יגיעו אליכם. אין צורך בחשבון כאן.
newsletter: קבלו פוסטים חדשים בדוא״ל.
email: כתובת הדוא״ל
contents: תוכן העניינים
readMore: להמשך קריאה
readingTime:
  one: דקת קריאה
  two: שתי דקות קריאה
  other: "{n} דקות קריאה"
postCount:
  one: פוסט אחד
  two: שני פוסטים
  other: "{n} פוסטים"
updated: עודכן
previous: הקודם
next: הבא
morePosts: פוסטים נוספים
related: פוסטים קשורים
backlinks: מקשרים לכאן
comments: תגובות
replyOn: להגיב ב־{n}
likes: "לייקים: {n}"
reposts: "שיתופים: {n}"
links: קישורים
source: "מקור:"
via: דרך
blogroll: בלוגרול
search: חיפוש
searchFound:
  one: תוצאה אחת
  two: שתי תוצאות
  other: "{n} תוצאות"
searchNone: לא נמצא דבר.
searchFailed: לא ניתן לטעון את החיפוש. יש לטעון מחדש את הדף.
searchMore: תוצאות נוספות
searchNeedsScript: החיפוש דורש JavaScript.
newer: חדשים יותר
older: ישנים יותר
pagination: עמודים
pageNumber: עמוד {n}
noPosts: עדיין אין כאן דבר.
notFound: הדף לא נמצא
notFoundText: אין דבר בכתובת הזו. כל הפוסטים נמצאים בארכיון.
moved: הדף הזה עבר לכתובת אחרת.
draft: טיוטה
scheduled: מתוזמן
footnotes: הערות שוליים
backToText: חזרה לטקסט
sectionLink: קישור לקטע הזה
copy: העתקה
copied: הועתק
enlarge: הגדלה
close: סגירה
playOn: צפייה ב־{n}
diagram: תרשים
diagramText: התרשים כטקסט
details: פרטים
note: הערה
tip: טיפ
important: חשוב
warning: אזהרה
caution: זהירות
languages: שפות
translations: "בשפות נוספות:"
quotes: ” ” ’ ’
