package knapsackfile

import "testing"

func TestAnItemThatFillsTheKnapsackIsNotACountLine(t *testing.T) {
	example{"weight,value\n9,2\n2,1\n4,1", nine, "9: 2/9 1/2 1/4 ! line 2 was read as an item…"}.check(t)
}

func TestAPropertyOfTheItemsDoesNotSplitTheTable(t *testing.T) {
	const whole = `9: a 3/2 b 5/4 c 7/6 ! the column "case" is not used…`
	const split = "x9: a 3/2 …y9: …"
	for _, e := range []example{
		{"name,case,w,p\na,x,2,3\nb,y,4,5\nc,x,6,7", nine, whole},
		{"name,case,w,p\na,,2,3\nb,y,4,5\nc,,6,7", nine, whole},
		{"name,case,w,p\na,x,2,3\nb,x,4,5\nc,y,6,7", nine, split},
		{"name,case,w,p\na,x,2,3\na,y,4,5\nb,x,6,7", nine, split},
		{"name,instance,w,p\na,x,2,3\nb,y,4,5\nc,x,6,7", nine, split},
		{"name,case,w,p,capacity\na,x,2,3,9\nb,y,4,5,9\nc,x,6,7,9", none, split},
	} {
		e.check(t)
	}
}
