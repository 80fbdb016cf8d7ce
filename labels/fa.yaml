skip: رفتن به محتوا
menu: منو
archive: بایگانی
tags: برچسب‌ها
categories: دسته‌ها
tag: برچسب
category: دسته
notes: یادداشت‌ها
series: مجموعه
pinned: سنجاق‌شده
scheme: روشن یا تیره
feed: خوراک
subscribe: اشتراک
subscribeText: یکی از نشانی‌ها را در خوراک‌خوان خود وارد کنید تا نوشته‌های تازه به دستتان برسد. اینجا نیازی به حساب کاربری نیست.
newsletter: نوشته‌های تازه را با ایمیل دریافت کنید.
email: نشانی ایمیل شما
contents: فهرست مطالب
readMore: ادامهٔ مطلب
readingTime: "{n} دقیقه مطالعه"
postCount: "{n} نوشته"
updated: به‌روزرسانی
previous: قبلی
next: بعدی
morePosts: نوشته‌های دیگر
related: نوشته‌های مرتبط
backlinks: پیوندها به این صفحه
comments: دیدگاه‌ها
replyOn: پاسخ در {n}
likes: "پسندها: {n}"
reposts: "بازنشرها: {n}"
links: پیوندها
source: "منبع:"
via: از طریق
blogroll: وبلاگ‌های دوستان
search: جستجو
searchFound: "{n} نتیجه"
searchNone: چیزی پیدا نشد.
searchFailed: جست‌وجو بارگذاری نشد. صفحه را دوباره بارگذاری کنید.
searchMore: نتایج بیشتر
searchNeedsScript: جستجو به جاوااسکریپت نیاز دارد.
newer: تازه‌تر
older: قدیمی‌تر
pagination: صفحه‌ها
pageNumber: صفحهٔ {n}
noPosts: هنوز چیزی اینجا نیست.
notFound: صفحه پیدا نشد
notFoundText: در این نشانی چیزی نیست. همهٔ نوشته‌ها در بایگانی هستند.
moved: این صفحه جابه‌جا شده است.
draft: پیش‌نویس
scheduled: زمان‌بندی‌شده
footnotes: پانویس‌ها
backToText: بازگشت به متن
sectionLink: پیوند به این بخش
copy: کپی
copied: کپی شد
enlarge: بزرگ‌نمایی
close: بستن
playOn: پخش در {n}
diagram: نمودار
diagramText: متن نمودار
details: جزئیات
note: توجه
tip: نکته
important: مهم
warning: هشدار
caution: احتیاط
languages: زبان‌ها
translations: "به زبان‌های دیگر:"
quotes: « » ‹ ›
