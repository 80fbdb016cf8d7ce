skip: Ir para o conteúdo
menu: Menu
archive: Arquivo
tags: Etiquetas
categories: Categorias
tag: Etiqueta
category: Categoria
notes: Notas
series: Série
pinned: Fixado
scheme: Claro ou escuro
feed: Feed
subscribe: Assinar
subscribeText: Copie um endereço para o seu leitor de feeds e receba os novos artigos. Não é preciso ter conta aqui.
newsletter: Receba novos artigos por e-mail.
email: Seu endereço de e-mail
contents: Índice
readMore: Continuar a leitura
readingTime:
  one: "{n} minuto de leitura"
  other: "{n} minutos de leitura"
postCount:
  one: "{n} artigo"
  other: "{n} artigos"
updated: Atualizado em
previous: Anterior
next: Próximo
morePosts: Mais artigos
related: Artigos relacionados
backlinks: Citado em
comments: Comentários
replyOn: Responder em {n}
likes: "Curtidas: {n}"
reposts: "Republicações: {n}"
links: Links
source: "Fonte:"
via: via
blogroll: Blogs que sigo
search: Pesquisar
searchFound:
  one: "{n} resultado"
  other: "{n} resultados"
searchNone: Nada foi encontrado.
searchFailed: Não foi possível carregar a pesquisa. Recarregue a página.
searchMore: Mais resultados
searchNeedsScript: A pesquisa precisa de JavaScript.
newer: Mais recentes
older: Mais antigos
pagination: Páginas
pageNumber: Página {n}
noPosts: Ainda não há nada aqui.
notFound: Página não encontrada
notFoundText: Não há nada neste endereço. O arquivo tem todos os artigos.
moved: Esta página mudou de endereço.
draft: Rascunho
scheduled: Agendado
footnotes: Notas de rodapé
backToText: Voltar ao texto
sectionLink: Link para esta parte
copy: Copiar
copied: Copiado
enlarge: Ampliar
close: Fechar
playOn: Ver no {n}
diagram: Diagrama
diagramText: O diagrama em texto
details: Detalhes
note: Nota
tip: Dica
important: Importante
warning: Aviso
caution: Cuidado
languages: Idiomas
translations: Também em
quotes: “ ” ‘ ’
