!> Nutrient, phytoplankton and zooplankton. What one loses another gains, so the nitrogen stays the same.
module food_web
  use basin, only: dp
  use rates, only: grazing, light_response, mortality, uptake
  implicit none
  private
  public :: react

  real(dp), parameter :: assimilated = 0.6_dp

contains

  subroutine react(n, sunlight, nutrient, phyto, zoo)
    integer, intent(in) :: n
    real(dp), intent(in) :: sunlight(n)
    real(dp), intent(inout), dimension(0:n + 1, 0:n + 1) :: nutrient, phyto, zoo
    real(dp) :: grown, eaten, dead_phyto, dead_zoo
    integer :: i, j

    do j = 1, n
      do i = 1, n
        grown = uptake(nutrient(i, j), phyto(i, j), light_response(sunlight(j), phyto(i, j)))
        eaten = grazing(phyto(i, j), zoo(i, j))
        dead_phyto = mortality(phyto(i, j), 0.0006_dp, 0.0004_dp)
        dead_zoo = mortality(zoo(i, j), 0.0005_dp, 0.0010_dp)
        nutrient(i, j) = nutrient(i, j) - grown + (1 - assimilated) * eaten + dead_phyto + dead_zoo
        phyto(i, j) = phyto(i, j) + grown - eaten - dead_phyto
        zoo(i, j) = zoo(i, j) + assimilated * eaten - dead_zoo
      end do
    end do
  end subroutine

end module
