use dflib
use dfport
character(len=300) :: s, drive, folder, name, suffix
integer :: v(4) = [3, 1, 4, 2], status(12)
print '(3l2)', makedirqq('d'), makedirqq('d'), getlasterrorqq() == err$exist
print '(2l2)', changedirqq('d'), setenvqq('COLOUR=teal')
print '(i0,1x,a)', getenvqq('COLOUR', s), trim(s)
if (.not. systemqq('echo $COLOUR | tee a.x > b.x; cat a.x')) stop 1
n = fullpathqq('../d/./a.x', s)
n = splitpathqq(s, drive, folder, name, suffix)
print '(3(a,"|"))', folder(n - 2:n), trim(name), trim(suffix)
open (10, file='c.y')
write (10, '(a)') 'abc'
print '(2i2)', fstat(10, status), status(8)
print '(l1,i2)', renamefileqq('a.x', 'e.x'), delfilesqq('*.x')
call sortqq(loc(v), 4, srt$integer4)
print '(5i2)', v, bsearchqq(loc(v(3)), loc(v), 4, srt$integer4)
call sleepqq(1)
end
