module shapes
  !DEC$ PACK:2
  type :: tight
    integer(1) :: tag
    real(8) :: value
    integer(4) :: counts(2)
  end type
end module
program packed
  use shapes
  type(tight) :: t(2)
  t(2) = tight(1_1, 2.5d0, [3, 4])
  call double(t(2)%value)
  t(2)%counts(1) = t(2)%counts(2) + 1
  print '(i0,f5.1,2i2)', sizeof(t), t(2)%value, t(2)%counts
contains
  subroutine double(x)
    real(8), intent(inout) :: x
    x = 2*x
  end subroutine
end program
