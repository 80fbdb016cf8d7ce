skip: 跳到正文
menu: 菜单
archive: 归档
tags: 标签
categories: 分类
tag: 标签
category: 分类
notes: 随记
series: 系列
pinned: 置顶
scheme: 浅色或深色
feed: 订阅源
subscribe: 订阅
subscribeText: 把地址复制到你的阅读器，就能收到新文章。无需在本站注册。
newsletter: 通过邮件接收新文章。
email: 你的邮箱地址
contents: 目录
readMore: 继续阅读
readingTime: 阅读约需 {n} 分钟
postCount: "{n} 篇文章"
updated: 更新于
previous: 上一篇
next: 下一篇
morePosts: 更多文章
related: 相关文章
backlinks: 链接到本文
comments: 评论
replyOn: 在 {n} 上回复
likes: "喜欢：{n}"
reposts: "转发：{n}"
links: 链接
source: 来源：
via: 经由
blogroll: 友情链接
search: 搜索
searchFound: 找到 {n} 条结果
searchNone: 没有找到结果。
searchFailed: 搜索加载失败，请刷新页面重试。
searchMore: 更多结果
searchNeedsScript: 搜索需要 JavaScript。
newer: 较新
older: 较早
pagination: 分页
pageNumber: 第 {n} 页
noPosts: 这里还没有内容。
notFound: 找不到页面
notFoundText: 这个地址没有内容。所有文章都在归档中。
moved: 此页面已迁移。
draft: 草稿
scheduled: 定时发布
footnotes: 脚注
backToText: 返回正文
sectionLink: 本节链接
copy: 复制
copied: 已复制
enlarge: 放大
close: 关闭
playOn: 在 {n} 上播放
diagram: 图表
diagramText: 图表的文本
details: 详情
note: 说明
tip: 提示
important: 重要
warning: 警告
caution: 注意
languages: 语言
translations: 其他语言：
quotes: “ ” ‘ ’
