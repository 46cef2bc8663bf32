DELETE FROM book WHERE title = 'Tides;
