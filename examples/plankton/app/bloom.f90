!> Follows a plankton bloom around an ocean gyre. The argument names a case.
program bloom
  use basin, only: dp, gyre
  use food_web, only: react
  use transport, only: advect, choose_limiter
  implicit none

  integer :: cells = 48, steps = 400
  real(dp) :: speed = 0.3_dp, sun = 1.0_dp
  character(16) :: limiter = 'minmod'
  namelist /ocean/ cells, steps, speed, sun, limiter

  real(dp), allocatable :: east(:, :), north(:, :), sunlight(:), nutrient(:, :), phyto(:, :), zoo(:, :)
  integer :: j, step

  if (command_argument_count() > 0) call read_case()
  call choose_limiter(trim(limiter))
  allocate (east(0:cells, cells), north(cells, 0:cells))
  call gyre(speed, east, north)
  sunlight = [(sun * (1 - 0.7_dp * j / cells), j=1, cells)]
  allocate (nutrient(0:cells + 1, 0:cells + 1), source=1.0_dp)
  allocate (phyto(0:cells + 1, 0:cells + 1), zoo(0:cells + 1, 0:cells + 1), source=0.05_dp)
  ! Deep water has welled up along the eastern shore.
  nutrient(3 * cells / 4:, :) = 4

  print '(a6, 4a10)', 'step', 'nutrient', 'phyto', 'zoo', 'nitrogen'
  do step = 1, steps
    call advect(cells, east, north, nutrient)
    call advect(cells, east, north, phyto)
    call advect(cells, east, north, zoo)
    call react(cells, sunlight, nutrient, phyto, zoo)
    if (mod(step, max(steps / 4, 1)) == 0) then
      print '(i6, 4f10.5)', step, mean(nutrient), mean(phyto), mean(zoo), mean(nutrient + phyto + zoo)
    end if
  end do

contains

  subroutine read_case()
    character(4096) :: path
    integer :: unit

    call get_command_argument(1, path)
    open (newunit=unit, file=path, status='old', action='read')
    read (unit, nml=ocean)
    close (unit)
    if (cells < 4 .or. abs(speed) > 0.5_dp) error stop 'A case needs 4 cells or more, and a speed of at most 0.5.'
  end subroutine

  real(dp) function mean(tracer)
    real(dp), intent(in) :: tracer(0:, 0:)
    mean = sum(tracer(1:cells, 1:cells)) / cells**2
  end function

end program
