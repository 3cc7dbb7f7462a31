submodule (diffusion) diffusion_explicit
  use grid, only: dx
  implicit none
contains
  module procedure diffuse
    real(dp) :: flux(0:cells)
    integer :: step, steps

    ! Half the longest step that is stable.
    steps = ceiling(duration / (dx**2 / 4))
    flux = 0
    do step = 1, steps
      flux(1:cells - 1) = (temperature(:cells - 1) - temperature(2:)) / dx
      temperature = temperature + duration / steps * (flux(:cells - 1) - flux(1:)) / dx
    end do
  end procedure diffuse
end submodule diffusion_explicit
