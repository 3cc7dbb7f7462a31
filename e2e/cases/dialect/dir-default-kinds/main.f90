subroutine narrow
  !DEC$ INTEGER:2
  !DEC$ REAL:8
  integer :: i
  print '(4i2)', kind(i), kind(j), kind(x), kind(1.0)
end subroutine
call narrow
print '(2i2)', kind(j), kind(x)
end
