skip: Chuyển đến nội dung
menu: Trình đơn
archive: Lưu trữ
tags: Thẻ
categories: Chuyên mục
tag: Thẻ
category: Chuyên mục
notes: Ghi chép
series: Loạt bài
pinned: Đã ghim
scheme: Sáng hoặc tối
feed: Nguồn tin
subscribe: Theo dõi
subscribeText: Chép một địa chỉ vào trình đọc tin của bạn để nhận bài mới. Không cần tài khoản ở đây.
newsletter: Nhận bài viết mới qua email.
email: Địa chỉ email của bạn
contents: Mục lục
readMore: Đọc tiếp
readingTime: "{n} phút đọc"
postCount: "{n} bài viết"
updated: Cập nhật
previous: Trước
next: Sau
morePosts: Bài viết khác
related: Bài viết liên quan
backlinks: Được dẫn từ
comments: Bình luận
replyOn: Trả lời trên {n}
likes: "Lượt thích: {n}"
reposts: "Lượt chia sẻ: {n}"
links: Liên kết
source: "Nguồn:"
via: qua
blogroll: Blog tôi đọc
search: Tìm kiếm
searchFound: "{n} kết quả"
searchNone: Không tìm thấy gì.
searchFailed: Không tải được tìm kiếm. Hãy tải lại trang.
searchMore: Thêm kết quả
searchNeedsScript: Tìm kiếm cần JavaScript.
newer: Mới hơn
older: Cũ hơn
pagination: Các trang
pageNumber: Trang {n}
noPosts: Chưa có gì ở đây.
notFound: Không tìm thấy trang
notFoundText: Không có gì ở địa chỉ này. Mọi bài viết đều có trong mục lưu trữ.
moved: Trang này đã chuyển đi.
draft: Bản nháp
scheduled: Đã lên lịch
footnotes: Chú thích
backToText: Quay lại bài
sectionLink: Liên kết đến phần này
copy: Sao chép
copied: Đã sao chép
enlarge: Phóng to
close: Đóng
playOn: Xem trên {n}
diagram: Sơ đồ
diagramText: Sơ đồ dạng văn bản
details: Chi tiết
note: Lưu ý
tip: Mẹo
important: Quan trọng
warning: Cảnh báo
caution: Thận trọng
languages: Ngôn ngữ
translations: "Ngôn ngữ khác:"
quotes: “ ” ‘ ’
