type :: point
  integer :: id
  logical :: on
end type
type(point) :: p(2) = [point(1, .true.), point(2, .false.)]
integer :: counts(4) = [5, 5, 5, 6]
real :: temperature = 1.5
character(len=4) :: name = 'ab'
namelist /run/ counts, temperature, name, p
write (*, nml=run)
open (10, status='scratch', delim='apostrophe', recordtype='stream_cr')
write (10, nml=run)
counts = 0; name = ''; p%id = 0
rewind (10)
read (10, nml=run)
print '(4i2,1x,a,2i2)', counts, name, p%id
end
