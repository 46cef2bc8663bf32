SELECT title FROM book
ORDER BY title
WHERE id = 1;
