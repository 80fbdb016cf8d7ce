skip: Naar de inhoud
menu: Menu
archive: Archief
tags: Tags
categories: Categorieën
tag: Tag
category: Categorie
notes: Notities
series: Reeks
pinned: Vastgezet
scheme: Licht of donker
feed: Feed
subscribe: Abonneren
subscribeText: Kopieer een adres naar je feedlezer en nieuwe berichten komen vanzelf. Je hebt hier geen account nodig.
newsletter: Ontvang nieuwe berichten per e-mail.
email: Je e-mailadres
contents: Inhoud
readMore: Lees verder
readingTime:
  one: "{n} minuut leestijd"
  other: "{n} minuten leestijd"
postCount:
  one: "{n} bericht"
  other: "{n} berichten"
updated: Bijgewerkt op
previous: Vorige
next: Volgende
morePosts: Meer berichten
related: Verwante berichten
backlinks: Gelinkt vanuit
comments: Reacties
replyOn: Reageer op {n}
likes: "Vind ik leuk: {n}"
reposts: "Gedeeld: {n}"
links: Links
source: "Bron:"
via: via
blogroll: Blogroll
search: Zoeken
searchFound:
  one: "{n} resultaat"
  other: "{n} resultaten"
searchNone: Niets gevonden.
searchFailed: Het zoeken kon niet worden geladen. Laad de pagina opnieuw.
searchMore: Meer resultaten
searchNeedsScript: Voor zoeken is JavaScript nodig.
newer: Nieuwer
older: Ouder
pagination: Pagina’s
pageNumber: Pagina {n}
noPosts: Hier staat nog niets.
notFound: Pagina niet gevonden
notFoundText: Op dit adres staat niets. In het archief staan alle berichten.
moved: Deze pagina is verhuisd.
draft: Concept
scheduled: Gepland
footnotes: Voetnoten
backToText: Terug naar de tekst
sectionLink: Link naar dit onderdeel
copy: Kopiëren
copied: Gekopieerd
enlarge: Vergroten
close: Sluiten
playOn: Afspelen op {n}
diagram: Diagram
diagramText: Het diagram als tekst
details: Details
note: Opmerking
tip: Tip
important: Belangrijk
warning: Waarschuwing
caution: Let op
languages: Talen
translations: Ook in het
quotes: “ ” ‘ ’
