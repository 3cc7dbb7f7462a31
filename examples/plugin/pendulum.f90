program pendulum
  use constants, only: gravity, length
  implicit none

  print '(a, f5.3, a)', 'The pendulum swings once in ', 2 * acos(-1d0) * sqrt(length / gravity), ' s'
end program pendulum
