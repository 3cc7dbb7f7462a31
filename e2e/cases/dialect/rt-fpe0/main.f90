real, volatile :: small = 1e-30, large = 1e30, x
x = small*1e-10
print *, x
x = large*large
print *, x
end
