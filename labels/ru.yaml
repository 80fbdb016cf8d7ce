skip: Перейти к содержимому
menu: Меню
archive: Архив
tags: Метки
categories: Рубрики
tag: Метка
category: Рубрика
notes: Заметки
series: Серия
pinned: Закреплено
scheme: Светлая или тёмная тема
feed: Лента
subscribe: Подписка
subscribeText: Скопируйте адрес в программу для чтения лент, и новые записи будут приходить сами. Регистрация здесь не нужна.
newsletter: Получайте новые записи по почте.
email: Ваш адрес электронной почты
contents: Содержание
readMore: Читать дальше
readingTime:
  one: "{n} минута чтения"
  few: "{n} минуты чтения"
  many: "{n} минут чтения"
  other: "{n} минуты чтения"
postCount:
  one: "{n} запись"
  few: "{n} записи"
  many: "{n} записей"
  other: "{n} записи"
updated: Обновлено
previous: Предыдущая
next: Следующая
morePosts: Другие записи
related: Похожие записи
backlinks: Сюда ссылаются
comments: Комментарии
replyOn: Ответить на {n}
likes: "Нравится: {n}"
reposts: "Репосты: {n}"
links: Ссылки
source: "Источник:"
via: через
blogroll: Блогролл
search: Поиск
searchFound:
  one: "{n} результат"
  few: "{n} результата"
  many: "{n} результатов"
  other: "{n} результата"
searchNone: Ничего не найдено.
searchFailed: Не удалось загрузить поиск. Обновите страницу.
searchMore: Ещё результаты
searchNeedsScript: Для поиска нужен JavaScript.
newer: Новее
older: Старее
pagination: Страницы
pageNumber: Страница {n}
noPosts: Здесь пока ничего нет.
notFound: Страница не найдена
notFoundText: По этому адресу ничего нет. Все записи есть в архиве.
moved: Эта страница переехала.
draft: Черновик
scheduled: Запланировано
footnotes: Сноски
backToText: Вернуться к тексту
sectionLink: Ссылка на этот раздел
copy: Копировать
copied: Скопировано
enlarge: Увеличить
close: Закрыть
playOn: Смотреть на {n}
diagram: Схема
diagramText: Схема в виде текста
details: Подробности
note: Примечание
tip: Совет
important: Важно
warning: Предупреждение
caution: Осторожно
languages: Языки
translations: "На других языках:"
quotes: « » „ “
