skip: İçeriğe geç
menu: Menü
archive: Arşiv
tags: Etiketler
categories: Kategoriler
tag: Etiket
category: Kategori
notes: Notlar
series: Yazı dizisi
pinned: Sabitlenmiş
scheme: Açık veya koyu
feed: Akış
subscribe: Abone ol
subscribeText: Bir adresi akış okuyucunuza kopyalayın, yeni yazılar size gelsin. Burada hesap gerekmez.
newsletter: Yeni yazıları e-postayla alın.
email: E-posta adresiniz
contents: İçindekiler
readMore: Devamını oku
readingTime: "{n} dakikalık okuma"
postCount: "{n} yazı"
updated: "Güncelleme:"
previous: Önceki
next: Sonraki
morePosts: Diğer yazılar
related: İlgili yazılar
backlinks: Buraya bağlantı verenler
comments: Yorumlar
replyOn: "{n} üzerinde yanıtla"
likes: "Beğeni: {n}"
reposts: "Paylaşım: {n}"
links: Bağlantılar
source: "Kaynak:"
via: "aracı:"
blogroll: Takip ettiklerim
search: Ara
searchFound: "{n} sonuç"
searchNone: Hiçbir şey bulunamadı.
searchFailed: Arama yüklenemedi. Yeniden denemek için sayfayı yenileyin.
searchMore: Daha fazla sonuç
searchNeedsScript: Arama için JavaScript gerekir.
newer: Daha yeni
older: Daha eski
pagination: Sayfalar
pageNumber: Sayfa {n}
noPosts: Burada henüz bir şey yok.
notFound: Sayfa bulunamadı
notFoundText: Bu adreste bir şey yok. Tüm yazılar arşivde.
moved: Bu sayfa taşındı.
draft: Taslak
scheduled: Zamanlanmış
footnotes: Dipnotlar
backToText: Metne dön
sectionLink: Bu bölüme bağlantı
copy: Kopyala
copied: Kopyalandı
enlarge: Büyüt
close: Kapat
playOn: "{n} üzerinde oynat"
diagram: Diyagram
diagramText: Metin olarak diyagram
details: Ayrıntılar
note: Not
tip: İpucu
important: Önemli
warning: Uyarı
caution: Dikkat
languages: Diller
translations: "Diğer diller:"
quotes: “ ” ‘ ’
