skip: Vai al contenuto
menu: Menu
archive: Archivio
tags: Tag
categories: Categorie
tag: Tag
category: Categoria
notes: Note
series: Serie
pinned: In evidenza
scheme: Chiaro o scuro
feed: Feed
subscribe: Iscriviti
subscribeText: Copia un indirizzo nel tuo lettore di feed e riceverai i nuovi articoli. Qui non serve un account.
newsletter: Ricevi i nuovi articoli via e-mail.
email: Il tuo indirizzo e-mail
contents: Indice
readMore: Continua a leggere
readingTime:
  one: "{n} minuto di lettura"
  other: "{n} minuti di lettura"
postCount:
  one: "{n} articolo"
  other: "{n} articoli"
updated: "Aggiornato:"
previous: Precedente
next: Successivo
morePosts: Altri articoli
related: Articoli correlati
backlinks: Citato in
comments: Commenti
replyOn: Rispondi su {n}
likes: "Mi piace: {n}"
reposts: "Condivisioni: {n}"
links: Link
source: "Fonte:"
via: via
blogroll: Blog che seguo
search: Cerca
searchFound:
  one: "{n} risultato"
  other: "{n} risultati"
searchNone: Nessun risultato.
searchFailed: Impossibile caricare la ricerca. Ricarica la pagina per riprovare.
searchMore: Altri risultati
searchNeedsScript: La ricerca richiede JavaScript.
newer: Più recenti
older: Meno recenti
pagination: Pagine
pageNumber: Pagina {n}
noPosts: Non c’è ancora niente.
notFound: Pagina non trovata
notFoundText: A questo indirizzo non c’è niente. L’archivio elenca tutti gli articoli.
moved: Questa pagina è stata spostata.
draft: Bozza
scheduled: Programmato
footnotes: Note a piè di pagina
backToText: Torna al testo
sectionLink: Link a questa sezione
copy: Copia
copied: Copiato
enlarge: Ingrandisci
close: Chiudi
playOn: Guarda su {n}
diagram: Diagramma
diagramText: Il diagramma come testo
details: Dettagli
note: Nota
tip: Suggerimento
important: Importante
warning: Avvertenza
caution: Attenzione
languages: Lingue
translations: Anche in
quotes: « » “ ”
