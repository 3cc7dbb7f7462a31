logical :: folder, file
do while (.not. eof(5))
  read *, n
  write (10, '(i0)') n
  write (11) n
end do
rewind (10); rewind (11)
do while (.not. eof(10))
  read (10, *) n
  read (11) m
  print '(2i2,l2)', n, m, eof(11)
end do
read (10, *, iostat=i) n
read (10, *, iostat=j) n
write (10, '(i0)') 3
backspace (10)
read (10, *) n
read (10, *, err=10) n
stop 'not caught'
10 inquire (directory='.', exist=folder)
inquire (file='.', exist=file)
print '(3i3,2l2)', i, j, n, folder, file
end
