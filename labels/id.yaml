skip: Langsung ke isi
menu: Menu
archive: Arsip
tags: Tag
categories: Kategori
tag: Tag
category: Kategori
notes: Catatan
series: Seri
pinned: Disematkan
scheme: Terang atau gelap
feed: Umpan
subscribe: Berlangganan
subscribeText: Salin salah satu alamat ke pembaca umpan Anda, dan tulisan baru akan datang sendiri. Tidak perlu akun di sini.
newsletter: Dapatkan tulisan baru lewat email.
email: Alamat email Anda
contents: Daftar isi
readMore: Lanjutkan membaca
readingTime: "{n} menit baca"
postCount: "{n} tulisan"
updated: Diperbarui
previous: Sebelumnya
next: Berikutnya
morePosts: Tulisan lain
related: Tulisan terkait
backlinks: Ditautkan dari
comments: Komentar
replyOn: Balas di {n}
likes: "Suka: {n}"
reposts: "Dibagikan: {n}"
links: Tautan
source: Dari
via: melalui
blogroll: Daftar blog
search: Cari
searchFound: "{n} hasil"
searchNone: Tidak ada yang ditemukan.
searchFailed: Pencarian gagal dimuat. Muat ulang halaman untuk mencoba lagi.
searchMore: Hasil lainnya
searchNeedsScript: Pencarian memerlukan JavaScript.
newer: Lebih baru
older: Lebih lama
pagination: Halaman
pageNumber: Halaman {n}
noPosts: Belum ada apa-apa di sini.
notFound: Halaman tidak ditemukan
notFoundText: Tidak ada apa pun di alamat ini. Semua tulisan ada di arsip.
moved: Halaman ini telah dipindahkan.
draft: Draf
scheduled: Terjadwal
footnotes: Catatan kaki
backToText: Kembali ke teks
sectionLink: Tautan ke bagian ini
copy: Salin
copied: Tersalin
enlarge: Perbesar
close: Tutup
playOn: Putar di {n}
diagram: Diagram
diagramText: Diagram dalam teks
details: Rincian
note: Catatan
tip: Kiat
important: Penting
warning: Peringatan
caution: Hati-hati
languages: Bahasa
translations: Juga dalam
quotes: “ ” ‘ ’
