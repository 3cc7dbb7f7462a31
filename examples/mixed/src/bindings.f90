!> The procedures of random.c and statistics.cpp, as Fortran sees them.
module bindings
  use, intrinsic :: iso_c_binding, only: c_double
  implicit none

  interface
    real(c_double) function uniform() bind(c)
      import :: c_double
    end function uniform

    subroutine record(sample) bind(c)
      import :: c_double
      real(c_double), value :: sample
    end subroutine record

    real(c_double) function mean() bind(c)
      import :: c_double
    end function mean

    real(c_double) function standard_error() bind(c)
      import :: c_double
    end function standard_error
  end interface
end module bindings
