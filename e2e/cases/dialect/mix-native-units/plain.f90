subroutine plain
  print *, 1.5
  write (10, '(a)') 'plain'
  write (11, '(a)') 'p'
  open (12, file='own.txt')
  write (12, '(a)') 'opened by standard code'
end subroutine
