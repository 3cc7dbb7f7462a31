!> A rod of unit length. CELLS comes from the config.
module grid
  use, intrinsic :: iso_fortran_env, only: dp => real64
  implicit none

  integer, parameter :: cells = CELLS
  real(dp), parameter :: dx = 1.0_dp / cells
end module grid
