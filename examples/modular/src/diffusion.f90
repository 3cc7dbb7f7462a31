module diffusion
  use grid, only: dp, cells
  implicit none

  interface
    !> Advances the temperature of an insulated rod.
    pure module subroutine diffuse(temperature, duration)
      real(dp), intent(inout) :: temperature(cells)
      real(dp), intent(in) :: duration
    end subroutine diffuse
  end interface
end module diffusion
