module state
  logical :: ready = .true.
  integer :: mask = 6
  type :: entry
    sequence
    integer(2) :: code
    real(8) :: weight
  end type
end module
