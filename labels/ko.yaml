skip: 본문으로 건너뛰기
menu: 메뉴
archive: 보관함
tags: 태그
categories: 카테고리
tag: 태그
category: 카테고리
notes: 메모
series: 연재
pinned: 고정됨
scheme: 밝게 또는 어둡게
feed: 피드
subscribe: 구독
subscribeText: 주소를 피드 리더에 등록하면 새 글을 받아 볼 수 있습니다. 이 사이트의 계정은 필요 없습니다.
newsletter: 새 글을 이메일로 받아 보세요.
email: 이메일 주소
contents: 목차
readMore: 계속 읽기
readingTime: "{n}분 분량"
postCount: 글 {n}개
updated: 수정
previous: 이전
next: 다음
morePosts: 다른 글
related: 관련 글
backlinks: 이 글을 링크한 글
comments: 댓글
replyOn: "{n}에서 답글 달기"
likes: "좋아요: {n}"
reposts: "재게시: {n}"
links: 링크
source: "출처:"
via: "경유:"
blogroll: 블로그롤
search: 검색
searchFound: 결과 {n}개
searchNone: 검색 결과가 없습니다.
searchFailed: 검색을 불러오지 못했습니다. 페이지를 새로 고쳐 주세요.
searchMore: 결과 더 보기
searchNeedsScript: 검색하려면 JavaScript가 필요합니다.
newer: 최근 글
older: 지난 글
pagination: 페이지
pageNumber: "{n}페이지"
noPosts: 아직 글이 없습니다.
notFound: 페이지를 찾을 수 없습니다
notFoundText: 이 주소에는 아무것도 없습니다. 모든 글은 보관함에 있습니다.
moved: 이 페이지는 이동했습니다.
draft: 초안
scheduled: 예약됨
footnotes: 각주
backToText: 본문으로 돌아가기
sectionLink: 이 절의 링크
copy: 복사
copied: 복사됨
enlarge: 크게 보기
close: 닫기
playOn: "{n}에서 재생"
diagram: 다이어그램
diagramText: 텍스트로 보기
details: 자세히
note: 참고
tip: 팁
important: 중요
warning: 경고
caution: 주의
languages: 언어
translations: "다른 언어:"
quotes: “ ” ‘ ’
