skip: Saltar al contenido
menu: Menú
archive: Archivo
tags: Etiquetas
categories: Categorías
tag: Etiqueta
category: Categoría
notes: Notas
series: Serie
pinned: Fijada
scheme: Claro u oscuro
feed: Feed
subscribe: Suscribirse
subscribeText: Copia una dirección en tu lector de feeds y recibirás las nuevas entradas. Aquí no hace falta una cuenta.
newsletter: Recibe las nuevas entradas por correo.
email: Tu correo electrónico
contents: Índice
readMore: Seguir leyendo
readingTime:
  one: "{n} minuto de lectura"
  other: "{n} minutos de lectura"
postCount:
  one: "{n} entrada"
  other: "{n} entradas"
updated: Actualizado el
previous: Anterior
next: Siguiente
morePosts: Más entradas
related: Entradas relacionadas
backlinks: Enlazada desde
comments: Comentarios
replyOn: Responder en {n}
likes: "Me gusta: {n}"
reposts: "Compartidos: {n}"
links: Enlaces
source: "Fuente:"
via: vía
blogroll: Blogs que sigo
search: Buscar
searchFound:
  one: "{n} resultado"
  other: "{n} resultados"
searchNone: No se encontró nada.
searchFailed: No se pudo cargar la búsqueda. Recarga la página para reintentarlo.
searchMore: Más resultados
searchNeedsScript: La búsqueda necesita JavaScript.
newer: Más recientes
older: Más antiguas
pagination: Páginas
pageNumber: Página {n}
noPosts: Todavía no hay nada.
notFound: Página no encontrada
notFoundText: No hay nada en esta dirección. En el archivo están todas las entradas.
moved: Esta página ha cambiado de dirección.
draft: Borrador
scheduled: Programada
footnotes: Notas al pie
backToText: Volver al texto
sectionLink: Enlace a esta sección
copy: Copiar
copied: Copiado
enlarge: Ampliar
close: Cerrar
playOn: Ver en {n}
diagram: Diagrama
diagramText: El diagrama como texto
details: Detalles
note: Nota
tip: Consejo
important: Importante
warning: Advertencia
caution: Precaución
languages: Idiomas
translations: También en
quotes: « » “ ”
