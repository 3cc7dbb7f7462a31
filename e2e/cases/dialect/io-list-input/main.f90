integer :: v(5) = -1, a = 0, b = 0
integer(2) :: small
character(len=10) :: s, t
complex :: z
logical :: p, q
read *, v
read *, s, t, z, p, q
read *, a, b
read (*, *, iostat=ios) x, small
print '(5i4/2(a,"|"),2f5.1,2l2/2i2,f6.1,i3)', v, s, t, z, p, q, a, b, x, ios
end
