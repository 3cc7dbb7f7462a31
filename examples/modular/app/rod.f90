!> Puts one unit of heat in the middle of the rod. The exact peak is 1 / sqrt(4 pi t), here 2.821.
program rod
  use diffusion, only: diffuse
  use grid, only: dp, cells, dx
  implicit none

  real(dp) :: temperature(cells) = 0

  temperature(ceiling(cells / 2.0)) = 1 / dx
  call diffuse(temperature, duration=0.01_dp)
  print '(a, i0, a, f5.3)', 'With ', cells, ' cells, the peak is ', maxval(temperature)
end program rod
