skip: Přejít na obsah
menu: Nabídka
archive: Archiv
tags: Štítky
categories: Rubriky
tag: Štítek
category: Rubrika
notes: Poznámky
series: Seriál
pinned: Připnuto
scheme: Světlý nebo tmavý
feed: Kanál
subscribe: Odebírat
subscribeText: Zkopírujte adresu do své čtečky a nové články přijdou samy. Žádný účet tu není potřeba.
newsletter: Dostávejte nové příspěvky e-mailem.
email: Váš e-mail
contents: Obsah
readMore: Číst dál
readingTime:
  one: "{n} minuta čtení"
  few: "{n} minuty čtení"
  many: "{n} minuty čtení"
  other: "{n} minut čtení"
postCount:
  one: "{n} článek"
  few: "{n} články"
  many: "{n} článku"
  other: "{n} článků"
updated: Aktualizováno
previous: Předchozí
next: Další
morePosts: Další články
related: Související články
backlinks: Odkazují sem
comments: Komentáře
replyOn: Odpovědět na {n}
likes: "Líbí se: {n}"
reposts: "Sdílení: {n}"
links: Odkazy
source: "Zdroj:"
via: přes
blogroll: Oblíbené blogy
search: Hledat
searchFound:
  one: "{n} výsledek"
  few: "{n} výsledky"
  many: "{n} výsledku"
  other: "{n} výsledků"
searchNone: Nic nebylo nalezeno.
searchFailed: Vyhledávání se nepodařilo načíst. Zkuste stránku načíst znovu.
searchMore: Další výsledky
searchNeedsScript: Hledání vyžaduje JavaScript.
newer: Novější
older: Starší
pagination: Stránky
pageNumber: Strana {n}
noPosts: Zatím tu nic není.
notFound: Stránka nenalezena
notFoundText: Na této adrese nic není. Všechny články jsou v archivu.
moved: Tato stránka byla přesunuta.
draft: Koncept
scheduled: Naplánováno
footnotes: Poznámky pod čarou
backToText: Zpět k textu
sectionLink: Odkaz na tuto část
copy: Kopírovat
copied: Zkopírováno
enlarge: Zvětšit
close: Zavřít
playOn: Přehrát na {n}
diagram: Diagram
diagramText: Diagram jako text
details: Podrobnosti
note: Poznámka
tip: Tip
important: Důležité
warning: Varování
caution: Pozor
languages: Jazyky
translations: "Další jazyky:"
quotes: „ “ ‚ ‘
