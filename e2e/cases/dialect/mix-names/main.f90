use ifport, only: lnblnk
integer :: Which_One
print *, Which_One(), lnblnk('ab  ')
end
