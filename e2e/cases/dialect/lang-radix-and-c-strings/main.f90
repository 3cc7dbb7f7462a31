character(len=4) :: s = 'a\tb'C
print '(4(1x,i0))', 16#FF, #10, 2#101, -8#17
print '(4(1x,i0))', (ichar(s(i:i)), i = 1, 4)
end
