SELECT order FROM book;
