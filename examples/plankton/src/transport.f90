!> Carries a tracer with the flow, by finite volumes with limited slopes.
module transport
  use basin, only: dp
  implicit none
  private
  public :: choose_limiter, advect

  abstract interface
    !> A cell's slope, from the differences to its two neighbours.
    pure real(dp) function limiter(behind, ahead)
      import :: dp
      real(dp), value :: behind, ahead
    end function
  end interface

  procedure(limiter), pointer :: slope => null()

contains

  subroutine choose_limiter(name)
    character(*), intent(in) :: name

    select case (name)
    case ('minmod')
      slope => minmod
    case ('central')
      slope => monotonised_central
    case ('van-leer')
      slope => van_leer
    case default
      error stop 'The limiter must be minmod, central or van-leer.'
    end select
  end subroutine

  pure real(dp) function minmod(behind, ahead)
    real(dp), value :: behind, ahead
    minmod = max(min(behind, ahead), min(max(behind, ahead), 0.0_dp))
  end function

  pure real(dp) function monotonised_central(behind, ahead)
    real(dp), value :: behind, ahead
    monotonised_central = minmod((behind + ahead) / 2, 2 * minmod(behind, ahead))
  end function

  pure real(dp) function van_leer(behind, ahead)
    real(dp), value :: behind, ahead
    van_leer = 0
    if (behind * ahead > 0) van_leer = 2 * behind * ahead / (behind + ahead)
  end function

  !> One step. `tracer` has a rim of one cell, which is filled here.
  subroutine advect(n, east, north, tracer)
    integer, intent(in) :: n
    real(dp), intent(in) :: east(0:n, n), north(n, 0:n)
    real(dp), intent(inout) :: tracer(0:n + 1, 0:n + 1)
    real(dp) :: along(n), across(n), below(n), zonal(0:n), south(n), upper(n)
    integer :: i, j

    tracer(0, 1:n) = tracer(1, 1:n)
    tracer(n + 1, 1:n) = tracer(n, 1:n)
    tracer(:, 0) = tracer(:, 1)
    tracer(:, n + 1) = tracer(:, n)
    zonal = 0
    south = 0
    below = 0
    do j = 1, n
      do i = 1, n
        along(i) = slope(tracer(i, j) - tracer(i - 1, j), tracer(i + 1, j) - tracer(i, j))
        across(i) = slope(tracer(i, j + 1) - tracer(i, j), tracer(i, min(j + 2, n)) - tracer(i, j + 1))
      end do
      do i = 1, n - 1
        zonal(i) = flux(east(i, j), tracer(i, j), along(i), tracer(i + 1, j), along(i + 1))
      end do
      do i = 1, n
        upper(i) = flux(north(i, j), tracer(i, j), below(i), tracer(i, j + 1), across(i))
      end do
      tracer(1:n, j) = tracer(1:n, j) + (zonal(:n - 1) - zonal(1:)) + (south - upper)
      south = upper
      below = across
    end do
  end subroutine

  !> What crosses a face in one step, from the cell that lies upstream.
  pure real(dp) function flux(flow, left, left_slope, right, right_slope)
    real(dp), intent(in) :: flow, left, left_slope, right, right_slope
    flux = max(flow, 0.0_dp) * (left + (1 - flow) * left_slope / 2) &
           + min(flow, 0.0_dp) * (right - (1 + flow) * right_slope / 2)
  end function

end module
