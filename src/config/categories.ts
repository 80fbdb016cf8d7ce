/** The categories of Apple's podcast directory, each with those below it. Other directories take the same. */
const CATEGORIES: Record<string, string> = {
  Arts: "Books, Design, Fashion & Beauty, Food, Performing Arts, Visual Arts",
  Business: "Careers, Entrepreneurship, Investing, Management, Marketing, Non-Profit",
  Comedy: "Comedy Interviews, Improv, Stand-Up",
  Education: "Courses, How To, Language Learning, Self-Improvement",
  Fiction: "Comedy Fiction, Drama, Science Fiction",
  Government: "",
  "Health & Fitness": "Alternative Health, Fitness, Medicine, Mental Health, Nutrition, Sexuality",
  History: "",
  "Kids & Family": "Education for Kids, Parenting, Pets & Animals, Stories for Kids",
  Leisure: "Animation & Manga, Automotive, Aviation, Crafts, Games, Hobbies, Home & Garden, Video Games",
  Music: "Music Commentary, Music History, Music Interviews",
  News: "Business News, Daily News, Entertainment News, News Commentary, Politics, Sports News, Tech News",
  "Religion & Spirituality": "Buddhism, Christianity, Hinduism, Islam, Judaism, Religion, Spirituality",
  Science:
    "Astronomy, Chemistry, Earth Sciences, Life Sciences, Mathematics, Natural Sciences, Nature, Physics, Social Sciences",
  "Society & Culture": "Documentary, Personal Journals, Philosophy, Places & Travel, Relationships",
  Sports:
    "Baseball, Basketball, Cricket, Fantasy Sports, Football, Golf, Hockey, Rugby, Running, Soccer, Swimming, Tennis, Volleyball, Wilderness, Wrestling",
  Technology: "",
  "True Crime": "",
  "TV & Film": "After Shows, Film History, Film Interviews, Film Reviews, TV Reviews",
};

/** Each as its path from the top, such as Arts and Books. */
export const PODCAST_CATEGORIES: string[][] = Object.entries(CATEGORIES).flatMap(([top, below]) => [
  [top],
  ...(below ? below.split(", ").map((name) => [top, name]) : []),
]);

const bare = (name: string): string => name.toLowerCase().replace(/&amp;|\band\b|[^a-z]/g, "");

/** Takes `Arts`, `Books` or `Arts > Books`, in any letter case. */
export const findCategory = (written: string): string[] | undefined =>
  PODCAST_CATEGORIES.find((path) => [path.join(" "), path.at(-1) ?? ""].some((name) => bare(name) === bare(written)));
