skip: Zum Inhalt springen
menu: Menü
archive: Archiv
tags: Schlagwörter
categories: Kategorien
tag: Schlagwort
category: Kategorie
notes: Notizen
series: Serie
pinned: Angeheftet
scheme: Hell oder dunkel
feed: Feed
subscribe: Abonnieren
subscribeText: Eine dieser Adressen in den Feedreader kopieren, und neue Beiträge kommen von selbst. Ein Konto ist hier nicht nötig.
newsletter: Neue Beiträge per E-Mail erhalten.
email: E-Mail-Adresse
contents: Inhalt
readMore: Weiterlesen
readingTime:
  one: "{n} Minute Lesezeit"
  other: "{n} Minuten Lesezeit"
postCount:
  one: "{n} Beitrag"
  other: "{n} Beiträge"
updated: Aktualisiert
previous: Zurück
next: Weiter
morePosts: Weitere Beiträge
related: Ähnliche Beiträge
backlinks: Verlinkt von
comments: Kommentare
replyOn: Auf {n} antworten
likes: "Gefällt: {n}"
reposts: "Geteilt: {n}"
links: Links
source: "Quelle:"
via: via
blogroll: Blogroll
search: Suche
searchFound: "{n} Treffer"
searchNone: Nichts gefunden.
searchFailed: Die Suche konnte nicht geladen werden. Bitte die Seite neu laden.
searchMore: Weitere Treffer
searchNeedsScript: Die Suche braucht JavaScript.
newer: Neuere
older: Ältere
pagination: Seiten
pageNumber: Seite {n}
noPosts: Hier gibt es noch nichts.
notFound: Seite nicht gefunden
notFoundText: Unter dieser Adresse gibt es nichts. Im Archiv stehen alle Beiträge.
moved: Diese Seite ist umgezogen.
draft: Entwurf
scheduled: Geplant
footnotes: Fußnoten
backToText: Zurück zum Text
sectionLink: Link zu diesem Abschnitt
copy: Kopieren
copied: Kopiert
enlarge: Vergrößern
close: Schließen
playOn: Auf {n} abspielen
diagram: Diagramm
diagramText: Das Diagramm als Text
details: Einzelheiten
note: Hinweis
tip: Tipp
important: Wichtig
warning: Warnung
caution: Vorsicht
languages: Sprachen
translations: Auch auf
quotes: „ “ ‚ ‘
