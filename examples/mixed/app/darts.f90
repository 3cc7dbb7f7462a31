!> Throws darts at a unit square. The share that lands within the quarter circle is pi / 4.
program darts
  use, intrinsic :: iso_c_binding, only: c_double
  use bindings, only: uniform, record, mean, standard_error
  implicit none

  integer, parameter :: throws = 1000000
  real(c_double) :: x, y
  integer :: throw

  do throw = 1, throws
    x = uniform()
    y = uniform()
    call record(merge(4.0_c_double, 0.0_c_double, hypot(x, y) < 1))
  end do
  print '(a, i0, a, f5.3, a, f5.3)', 'After ', throws, ' darts, pi is ', mean(), ' +/- ', standard_error()
end program darts
