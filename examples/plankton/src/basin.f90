!> A closed, square basin with a steady gyre. Lengths are in cells, and times in steps.
module basin
  implicit none
  private
  public :: dp, gyre

  integer, parameter :: dp = kind(1.0d0)

contains

  !> The flow through the cells' faces. It is taken from a stream function, so no water is gained or lost.
  subroutine gyre(speed, east, north)
    real(dp), intent(in) :: speed
    real(dp), intent(out) :: east(0:, :), north(:, 0:)
    real(dp), parameter :: pi = acos(-1.0_dp)
    real(dp), allocatable :: stream(:, :)
    integer :: i, j, n

    n = size(east, 2)
    allocate (stream(0:n, 0:n), source=0.0_dp)
    do j = 1, n - 1
      do i = 1, n - 1
        stream(i, j) = speed * n / pi * sin(pi * i / n) * sin(pi * j / n)
      end do
    end do
    east = stream(:, 1:) - stream(:, :n - 1)
    north = stream(:n - 1, :) - stream(1:, :)
  end subroutine

end module
