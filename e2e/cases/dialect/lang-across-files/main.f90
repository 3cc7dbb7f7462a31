use state, only: done => ready, mask, entry
type(entry) :: e
e.weight = 2
n = done
if (mask .and. 1) n = 99
print '(3(1x,i0),f4.1)', n, mask .or. 1, sizeof(e), e.weight
end
