skip: 跳至內文
menu: 選單
archive: 彙整
tags: 標籤
categories: 分類
tag: 標籤
category: 分類
notes: 隨記
series: 系列
pinned: 置頂
scheme: 淺色或深色
feed: 訂閱來源
subscribe: 訂閱
subscribeText: 將網址複製到你的閱讀器，就能收到新文章。不需要在本站註冊。
newsletter: 透過電子郵件接收新文章。
email: 你的電子郵件地址
contents: 目錄
readMore: 繼續閱讀
readingTime: 閱讀約需 {n} 分鐘
postCount: "{n} 篇文章"
updated: 更新於
previous: 上一篇
next: 下一篇
morePosts: 更多文章
related: 相關文章
backlinks: 連結至本文
comments: 留言
replyOn: 在 {n} 上回覆
likes: "喜歡：{n}"
reposts: "轉發：{n}"
links: 連結
source: 來源：
via: 經由
blogroll: 友站連結
search: 搜尋
searchFound: 找到 {n} 筆結果
searchNone: 找不到結果。
searchFailed: 搜尋載入失敗，請重新整理頁面。
searchMore: 更多結果
searchNeedsScript: 搜尋需要 JavaScript。
newer: 較新
older: 較舊
pagination: 分頁
pageNumber: 第 {n} 頁
noPosts: 這裡還沒有內容。
notFound: 找不到頁面
notFoundText: 這個網址沒有內容。所有文章都在彙整中。
moved: 此頁面已搬移。
draft: 草稿
scheduled: 已排程
footnotes: 註腳
backToText: 返回內文
sectionLink: 本節連結
copy: 複製
copied: 已複製
enlarge: 放大
close: 關閉
playOn: 在 {n} 上播放
diagram: 圖表
diagramText: 圖表的文字
details: 詳細資訊
note: 說明
tip: 提示
important: 重要
warning: 警告
caution: 注意
languages: 語言
translations: 其他語言：
quotes: 「 」 『 』
