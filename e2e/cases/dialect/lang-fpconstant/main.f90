double precision :: third
third = 0.333333333333
print '(f14.12)', third
end
