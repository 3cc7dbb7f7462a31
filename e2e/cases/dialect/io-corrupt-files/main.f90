character(len=2) :: s
open (1, file='long.seg', form='unformatted', recordtype='segmented')
open (2, file='kind.seg', form='unformatted', recordtype='segmented')
open (3, file='long.var', recordtype='variable')
open (4, file='marks.var', recordtype='variable')
open (7, file='short.fix', recordtype='fixed', recl=4)
open (8, file='cut.bin', form='unformatted')
read (1, iostat=i) s
read (2, iostat=j) s
read (3, '(a)', iostat=k) s
read (4, '(a)', iostat=l) s
read (7, '(a)', iostat=m) s, s
read (8, iostat=n) x, y
print '(5i3,l2)', i, j, k, l, m, n /= 0
end
