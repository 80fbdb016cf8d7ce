skip: Przejdź do treści
menu: Menu
archive: Archiwum
tags: Tagi
categories: Kategorie
tag: Tag
category: Kategoria
notes: Notatki
series: Cykl
pinned: Przypięty
scheme: Jasny lub ciemny
feed: Kanał
subscribe: Subskrybuj
subscribeText: Skopiuj adres do czytnika kanałów, a nowe wpisy przyjdą same. Konto nie jest tu potrzebne.
newsletter: Otrzymuj nowe wpisy e-mailem.
email: Twój adres e-mail
contents: Spis treści
readMore: Czytaj dalej
readingTime:
  one: "{n} minuta czytania"
  few: "{n} minuty czytania"
  many: "{n} minut czytania"
  other: "{n} minuty czytania"
postCount:
  one: "{n} wpis"
  few: "{n} wpisy"
  many: "{n} wpisów"
  other: "{n} wpisu"
updated: Zaktualizowano
previous: Poprzedni
next: Następny
morePosts: Więcej wpisów
related: Podobne wpisy
backlinks: Linkują tutaj
comments: Komentarze
replyOn: Odpowiedz na {n}
likes: "Polubienia: {n}"
reposts: "Udostępnienia: {n}"
links: Linki
source: "Źródło:"
via: za
blogroll: Polecane blogi
search: Szukaj
searchFound:
  one: "{n} wynik"
  few: "{n} wyniki"
  many: "{n} wyników"
  other: "{n} wyniku"
searchNone: Niczego nie znaleziono.
searchFailed: Nie udało się wczytać wyszukiwarki. Odśwież stronę i spróbuj ponownie.
searchMore: Więcej wyników
searchNeedsScript: Wyszukiwanie wymaga JavaScriptu.
newer: Nowsze
older: Starsze
pagination: Strony
pageNumber: Strona {n}
noPosts: Jeszcze nic tu nie ma.
notFound: Nie znaleziono strony
notFoundText: Pod tym adresem nic nie ma. Wszystkie wpisy są w archiwum.
moved: Ta strona została przeniesiona.
draft: Szkic
scheduled: Zaplanowany
footnotes: Przypisy
backToText: Wróć do tekstu
sectionLink: Link do tej sekcji
copy: Kopiuj
copied: Skopiowano
enlarge: Powiększ
close: Zamknij
playOn: Odtwórz w serwisie {n}
diagram: Diagram
diagramText: Diagram jako tekst
details: Szczegóły
note: Uwaga
tip: Wskazówka
important: Ważne
warning: Ostrzeżenie
caution: Ostrożnie
languages: Języki
translations: "Inne języki:"
quotes: „ ” « »
