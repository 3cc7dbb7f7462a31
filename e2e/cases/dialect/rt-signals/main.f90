use ifport
character(len=8) :: how
integer, pointer :: nowhere => null()
integer, allocatable :: v(:)
integer, volatile :: zero = 0
call getarg(1, how)
if (how == 'memory') print '(a)', 'said before'
if (how == 'memory') nowhere = 1
if (how == 'stack') call deeper(1)
if (how == 'divide') zero = 7/zero
if (how == 'term') i = kill(getpid(), sigterm)
allocate (v(1))
if (how == 'twice') allocate (v(1))
if (how == 'stop') stop 3
stop 'all done'
end
recursive subroutine deeper(n)
  call deeper(n + 1)
end subroutine
