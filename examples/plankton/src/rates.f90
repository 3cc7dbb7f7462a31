!> The laws of the food web. Amounts are nitrogen, and rates are per step.
module rates
  use basin, only: dp
  implicit none
  private
  public :: uptake, grazing, mortality, light_response

contains

  !> Growth of phytoplankton, which saturates with the nutrient.
  pure real(dp) function uptake(nutrient, phyto, light)
    real(dp), intent(in) :: nutrient, phyto, light
    uptake = 0.012_dp * light * phyto * nutrient / (0.8_dp + nutrient)
  end function

  pure real(dp) function grazing(phyto, zoo)
    real(dp), intent(in) :: phyto, zoo
    grazing = 0.003_dp * phyto * zoo
  end function

  !> Crowding adds to the natural rate.
  pure real(dp) function mortality(amount, natural, crowding)
    real(dp), intent(in) :: amount, natural, crowding
    mortality = amount * (natural + crowding * amount)
  end function

  !> The share of the surface's light that the plankton's own shade leaves.
  pure real(dp) function light_response(surface, phyto)
    real(dp), intent(in) :: surface, phyto
    light_response = surface * max(1 - 0.1_dp * phyto, 0.0_dp)
  end function

end module
