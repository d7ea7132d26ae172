class Tag < ActiveRecord::Base
end

class Review < ActiveRecord::Base
  validates :stars, numericality: { only_integer: true, greater_than: 0, less_than: 6 }
  validates :stars, exclusion: { in: ->(_review) { [3] }, message: "must take a side" }
end

class Movie < ActiveRecord::Base
  has_many :reviews
  has_and_belongs_to_many :tags
  accepts_nested_attributes_for :reviews, allow_destroy: true

  validates :title, presence: true, length: { maximum: 40 }, uniqueness: true
  validates :title, format: { without: /\A[[:lower:]]/, message: "must not start in lower case" }
end
