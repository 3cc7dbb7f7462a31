module boxes
  type :: box
    integer :: n
  contains
    procedure :: show
    generic :: write(formatted) => show
  end type
contains
  subroutine show(b, unit, kind, sizes, status, message)
    class(box), intent(in) :: b
    integer, intent(in) :: unit, sizes(:)
    character(*), intent(in) :: kind
    integer, intent(out) :: status
    character(*), intent(inout) :: message
    write (unit, '("[",i0,"]")', iostat=status) b%n
  end subroutine
  pure function text(n)
    integer, intent(in) :: n
    character(len=3) :: text
    write (text, '(i3)') n
  end function
end module
use boxes
character(len=6) :: lines(4) = 'unset'
character(len=40) :: message
integer, asynchronous :: v(2) = [1, 2]
integer :: grid(3, 2) = reshape([1, 2, 3, 4, 5, 6], [3, 2])
print '(dt,a)', box(1), text(2)
print *, 0.5, box(2)
write (lines(1:3:2), '(dt/i2)') box(3), 4
print '(4a)', lines
print *, grid(3:1:-2, :), text(5)
open (10, status='scratch', access='stream', form='formatted')
write (10, *) 6
inquire (10, pos=n)
write (10, '(a)') 'seven eight'
read (10, *, pos=n) message
read (10, '(a)', pos=n, advance='no', size=k, iostat=ios) message
print '(3i3)', n, k, ios
open (11, status='scratch', form='unformatted', asynchronous='yes')
write (11, asynchronous='yes', id=id) v
wait (11, id=id)
read (11, *, iostat=ios, iomsg=message) n
print '(i0,1x,a)', ios, message(:21)
end
