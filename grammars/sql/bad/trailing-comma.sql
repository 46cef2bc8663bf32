SELECT title,
FROM book;
