integer(8) :: big
integer(2) :: half
big = 5000000000
n = 4294967295
half = 65535
print '(3(1x,i0))', big, n, half
end
