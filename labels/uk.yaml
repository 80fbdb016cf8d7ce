skip: Перейти до вмісту
menu: Меню
archive: Архів
tags: Мітки
categories: Категорії
tag: Мітка
category: Категорія
notes: Нотатки
series: Серія
pinned: Закріплено
scheme: Світла або темна тема
feed: Стрічка
subscribe: Підписка
subscribeText: Скопіюйте адресу до програми для читання стрічок, і нові дописи надходитимуть самі. Реєстрація тут не потрібна.
newsletter: Отримуйте нові дописи поштою.
email: Ваша електронна адреса
contents: Зміст
readMore: Читати далі
readingTime:
  one: "{n} хвилина читання"
  few: "{n} хвилини читання"
  many: "{n} хвилин читання"
  other: "{n} хвилини читання"
postCount:
  one: "{n} допис"
  few: "{n} дописи"
  many: "{n} дописів"
  other: "{n} допису"
updated: Оновлено
previous: Попередній
next: Наступний
morePosts: Інші дописи
related: Схожі дописи
backlinks: Сюди посилаються
comments: Коментарі
replyOn: Відповісти на {n}
likes: "Вподобання: {n}"
reposts: "Поширення: {n}"
links: Посилання
source: "Джерело:"
via: через
blogroll: Блогрол
search: Пошук
searchFound:
  one: "{n} результат"
  few: "{n} результати"
  many: "{n} результатів"
  other: "{n} результату"
searchNone: Нічого не знайдено.
searchFailed: Не вдалося завантажити пошук. Оновіть сторінку.
searchMore: Більше результатів
searchNeedsScript: Для пошуку потрібен JavaScript.
newer: Новіші
older: Старіші
pagination: Сторінки
pageNumber: Сторінка {n}
noPosts: Тут поки нічого немає.
notFound: Сторінку не знайдено
notFoundText: За цією адресою нічого немає. Усі дописи є в архіві.
moved: Цю сторінку переміщено.
draft: Чернетка
scheduled: Заплановано
footnotes: Виноски
backToText: Повернутися до тексту
sectionLink: Посилання на цей розділ
copy: Копіювати
copied: Скопійовано
enlarge: Збільшити
close: Закрити
playOn: Дивитися на {n}
diagram: Схема
diagramText: Схема у вигляді тексту
details: Подробиці
note: Примітка
tip: Порада
important: Важливо
warning: Попередження
caution: Обережно
languages: Мови
translations: "Іншими мовами:"
quotes: « » „ “
