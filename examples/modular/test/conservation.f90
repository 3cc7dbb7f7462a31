program conservation
  use diffusion, only: diffuse
  use grid, only: dp, cells
  implicit none

  real(dp) :: temperature(cells) = 0

  temperature(1) = 1
  call diffuse(temperature, duration=0.1_dp)
  if (abs(sum(temperature) - 1) > 1e-10_dp) error stop 'Heat was lost.'
  print '(a)', 'Heat is conserved.'
end program conservation
