skip: Hoppa till innehållet
menu: Meny
archive: Arkiv
tags: Etiketter
categories: Kategorier
tag: Etikett
category: Kategori
notes: Notiser
series: Serie
pinned: Fäst
scheme: Ljust eller mörkt
feed: Flöde
subscribe: Prenumerera
subscribeText: Kopiera en adress till din flödesläsare, så kommer nya inlägg till dig. Inget konto behövs här.
newsletter: Få nya inlägg via e-post.
email: Din e-postadress
contents: Innehåll
readMore: Läs vidare
readingTime:
  one: "{n} minuts läsning"
  other: "{n} minuters läsning"
postCount: "{n} inlägg"
updated: Uppdaterat
previous: Föregående
next: Nästa
morePosts: Fler inlägg
related: Liknande inlägg
backlinks: Länkat från
comments: Kommentarer
replyOn: Svara på {n}
likes: "Gillningar: {n}"
reposts: "Delningar: {n}"
links: Länkar
source: Från
via: via
blogroll: Bloggrulle
search: Sök
searchFound:
  one: "{n} träff"
  other: "{n} träffar"
searchNone: Inget hittades.
searchFailed: Sökningen kunde inte läsas in. Ladda om sidan och försök igen.
searchMore: Fler träffar
searchNeedsScript: Sökningen kräver JavaScript.
newer: Nyare
older: Äldre
pagination: Sidor
pageNumber: Sida {n}
noPosts: Här finns inget än.
notFound: Sidan hittades inte
notFoundText: Det finns inget på den här adressen. Alla inlägg finns i arkivet.
moved: Sidan har flyttat.
draft: Utkast
scheduled: Schemalagt
footnotes: Fotnoter
backToText: Tillbaka till texten
sectionLink: Länk till det här avsnittet
copy: Kopiera
copied: Kopierat
enlarge: Förstora
close: Stäng
playOn: Spela på {n}
diagram: Diagram
diagramText: Diagrammet som text
details: Detaljer
note: Obs
tip: Tips
important: Viktigt
warning: Varning
caution: Se upp
languages: Språk
translations: Finns även på
quotes: ” ” ’ ’
