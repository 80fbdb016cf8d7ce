skip: Aller au contenu
menu: Menu
archive: Archives
tags: Étiquettes
categories: Catégories
tag: Étiquette
category: Catégorie
notes: Notes
series: Série
pinned: Épinglé
scheme: Clair ou sombre
feed: Flux
subscribe: S’abonner
subscribeText: Copiez une adresse dans votre lecteur de flux pour recevoir les nouveaux articles. Aucun compte n’est nécessaire ici.
newsletter: Recevez les nouveaux articles par e-mail.
email: Votre adresse e-mail
contents: Sommaire
readMore: Lire la suite
readingTime:
  one: "{n} minute de lecture"
  other: "{n} minutes de lecture"
postCount:
  one: "{n} article"
  other: "{n} articles"
updated: Mis à jour le
previous: Précédent
next: Suivant
morePosts: Autres articles
related: Articles liés
backlinks: Cité dans
comments: Commentaires
replyOn: Répondre sur {n}
likes: "J’aime : {n}"
reposts: "Partages : {n}"
links: Liens
source: "Source\u00a0:"
via: via
blogroll: Blogs suivis
search: Recherche
searchFound:
  one: "{n} résultat"
  other: "{n} résultats"
searchNone: Aucun résultat.
searchFailed: La recherche n’a pas pu être chargée. Rechargez la page pour réessayer.
searchMore: Plus de résultats
searchNeedsScript: La recherche nécessite JavaScript.
newer: Plus récents
older: Plus anciens
pagination: Pages
pageNumber: Page {n}
noPosts: Rien pour l’instant.
notFound: Page introuvable
notFoundText: Il n’y a rien à cette adresse. Tous les articles sont dans les archives.
moved: Cette page a été déplacée.
draft: Brouillon
scheduled: Programmé
footnotes: Notes de bas de page
backToText: Retour au texte
sectionLink: Lien vers cette section
copy: Copier
copied: Copié
enlarge: Agrandir
close: Fermer
playOn: Regarder sur {n}
diagram: Diagramme
diagramText: Le diagramme en texte
details: Détails
note: Remarque
tip: Astuce
important: Important
warning: Avertissement
caution: Attention
languages: Langues
translations: Aussi en
quotes: "«\u00a0 \u00a0» “ ”"
